using nanoFramework.Hardware.Esp32;

namespace System.IO.Ports;

enum Parity
{
    None,
}

enum StopBits
{
    One,
}

/// <summary>As on an ESP32, it needs its pins, and a read of more than has come times out.</summary>
sealed class SerialPort(string name)
{
    private const int BytesPerLine = 48;

    private int _waiting;

    public int BaudRate { get; set; }

    public int DataBits { get; set; }

    public Parity Parity { get; set; }

    public StopBits StopBits { get; set; }

    public int ReadBufferSize { get; set; }

    public int ReadTimeout { get; set; }

    public int WriteTimeout { get; set; }

    public int BytesToRead => _waiting = Bench.CountWaiting();

    public bool IsOpen { get; private set; }

    public void Dispose() => IsOpen = false;

    public void Open()
    {
        IsOpen = true;
        Configuration.Require(name == "COM1" ? DeviceFunction.COM1_TX : DeviceFunction.COM2_TX);
        Configuration.Require(name == "COM1" ? DeviceFunction.COM1_RX : DeviceFunction.COM2_RX);
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        for (int at = 0; at < count; at++)
        {
            buffer[offset + at] = _waiting-- > 0 ? Bench.TakeByte() : throw new InvalidOperationException("time-out");
        }

        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        for (int at = 0; at < count; at += BytesPerLine)
        {
            byte[] line = new byte[count - at < BytesPerLine ? count - at : BytesPerLine];
            Array.Copy(buffer, offset + at, line, 0, line.Length);
            Console.WriteLine("telemetry " + Convert.ToBase64String(line));
        }
    }
}
