# The output of `onboard-ftl dictionary --format events`.
- eventId: Started
  template: 'The module has started. (storage state {InfoEvent_First}, rows in use {InfoEvent_Second})'
- eventId: StorageInOrder
  template: 'Storage holds all that RAM holds. (storage state {InfoEvent_First}, image bytes {InfoEvent_Second})'
- eventId: TableLoaded
  template: 'An uploaded table has taken effect. (digest {InfoEvent_First}, rows {InfoEvent_Second})'
- eventId: RecordRestored
  template: 'A record was damaged in RAM and restored from storage. (section {LowEvent_First}, slot {LowEvent_Second})'
- eventId: CopyMended
  template: 'A stored copy was damaged or half written, and is mended. (section {LowEvent_First}, slot {LowEvent_Second})'
- eventId: IndexRebuilt
  template: 'The plan''s order or the grid was damaged in RAM, and is made anew from the records. (section {LowEvent_First})'
- eventId: TableFull
  template: 'The table has no room for a pass''s row. (orbit {LowEvent_First}, station {LowEvent_Second})'
- eventId: NothingFits
  template: 'The pair to be flown leaves no room for the dump. (orbit {LowEvent_First}, station {LowEvent_Second})'
- eventId: StationReplaced
  template: 'The station unheard for longest has given up its counters. (old station {LowEvent_First}, new station {LowEvent_Second})'
- eventId: PassMissed
  template: 'A planned pass was not flown, because its LOS had gone by. It stays in the plan. (orbit {MediumEvent_First}, station {MediumEvent_Second})'
- eventId: PassAborted
  template: 'A pass was broken off by a command, or by a clock that left it. (orbit {MediumEvent_First}, station {MediumEvent_Second})'
- eventId: WaitingForTime
  template: 'Passes are planned, but the clock is unset, held or standing still. Sent every 10 s. (clock state {MediumEvent_First}, planned passes {MediumEvent_Second})'
- eventId: LockDistrusted
  template: 'The lock line seems stuck high, so the pass taught nothing. (orbit {MediumEvent_First}, station {MediumEvent_Second})'
- eventId: FirstCopyBad
  template: 'A record''s first stored copy cannot be mended, so the second serves. (section {MediumEvent_First}, slot {MediumEvent_Second})'
- eventId: SecondCopyBad
  template: 'A record''s second stored copy cannot be mended, so the first serves. (section {MediumEvent_First}, slot {MediumEvent_Second})'
- eventId: ShapeRefused
  template: 'At a restart, an upload proved damaged or unfit, so the old shape stays. (digest {MediumEvent_First})'
- eventId: UploadCellBad
  template: 'Storage does not hold a part of an upload as it was written: a bit is stuck, or has flipped. (the part''s address {MediumEvent_First}, bytes {MediumEvent_Second})'
- eventId: RecordLost
  template: 'No good, current copy of a record was left, so it starts anew or from an older copy. (section {HighEvent_First}, slot {HighEvent_Second})'
- eventId: StorageUnusable
  template: 'The module runs from RAM. (storage state {HighEvent_First}, image bytes {HighEvent_Second})'
- eventId: BoundExceeded
  template: 'A start ran out of steps, which is a fault of this software and not of storage. The ticks go on with the work. (storage state {HighEvent_First}, planned passes {HighEvent_Second})'
