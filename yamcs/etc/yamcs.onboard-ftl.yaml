dataLinks:
  - name: board
    class: org.yamcs.tctm.UdpTcTmDataLink
    # Where `onboard-ftl board --udp` or `onboard-ftl bridge --udp` listens.
    host: 127.0.0.1
    port: 10025
    tmStream: tm_realtime
    tcStream: tc_realtime
    packetPreprocessorClassName: org.yamcs.pus.PusPacketPreprocessor
    packetPreprocessorArgs:
      errorDetection: {type: CRC-16-CCIIT}
      # Four bytes of seconds since 1970 and two of fraction, with no P-field in the packet.
      timeEncoding: {type: CUC, epoch: UNIX, implicitPField: 0x2E}
    commandPostprocessorClassName: org.yamcs.pus.PusCommandPostprocessor
    commandPostprocessorArgs:
      errorDetection: {type: CRC-16-CCIIT}

mdb:
  - type: xtce
    # The output of `onboard-ftl dictionary`.
    args: {file: etc/onboard-ftl.xml}

services:
  - class: org.yamcs.archive.XtceTmRecorder
  - class: org.yamcs.archive.ParameterRecorder
  - class: org.yamcs.archive.AlarmRecorder
  - class: org.yamcs.archive.EventRecorder
  - class: org.yamcs.archive.CommandHistoryRecorder
  - class: org.yamcs.archive.ReplayServer
  - class: org.yamcs.ProcessorCreatorService
    args: {name: realtime, type: realtime}
  - class: org.yamcs.parameterarchive.ParameterArchive
  - class: org.yamcs.pus.PusEventDecoder
    args:
      eventIdParameter: /OnboardFtl/Event
      eventTemplateFile: etc/events.yaml

streamConfig:
  tm:
    - {name: tm_realtime, processor: realtime, rootContainer: /OnboardFtl/Telemetry}
  tc:
    - {name: tc_realtime, processor: realtime}
  cmdHist: [cmdhist_realtime, cmdhist_dump]
  event: [events_realtime, events_dump]
  param: [sys_param, proc_param]
  parameterAlarm: [alarms_realtime]
