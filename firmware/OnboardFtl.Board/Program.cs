using System;
using System.Device.Gpio;
using System.Reflection;
using System.Threading;
using nanoFramework.Runtime.Native;
using OnboardFtl.Flight;
using Heap = nanoFramework.Runtime.Native.GC;

[assembly: AssemblyVersion("0.4.0.0")]

namespace OnboardFtl.Board;

/// <summary>The entry point of every image. One folder each of Boards and Storages is compiled with it.</summary>
internal static class Program
{
    /// <summary>Time for a message to reach the debugger, and for the debugger to get in between two reboots.</summary>
    private const int PauseMs = 1000;

    private static readonly BoardClock Clock = new(DevKit.ClockWrapMs);

    private static void Main()
    {
        try
        {
            var lines = new GpioLines(new GpioController());
            var watchdog = new Watchdog();
            new Thread(() => Watch(watchdog, lines)).Start();

            var link = new UartLink(DevKit.LinkPort());
            IStorage storage = BoardStorage.Open();

            // One configuration serves every start, since it carries the time from one module to the next.
            var config = new ModuleConfig { Learner = ShippedConfig.Learner() };
            while (true)
            {
                watchdog.AllowForStart();
                Fly(config, link, lines, storage, watchdog);
            }
        }
        catch (Exception fault)
        {
            // A program that ends stays ended.
            Reboot(fault.ToString());
        }
    }

    /// <summary>Returns when the module wants to start anew. Only this method refers to it, so its memory is free then.</summary>
    private static void Fly(ModuleConfig config, ILink link, GpioLines lines, IStorage storage, Watchdog watchdog)
    {
        Heap.Run(compactHeap: true);
        FlightModule module = Start(config, link, lines, storage);
        Version version = Assembly.GetExecutingAssembly().GetName().Version;
        Console.WriteLine($"OnboardFtl {version} on {DevKit.Name} with {BoardStorage.Name}: {Heap.Run(compactHeap: true)} bytes of heap are free");
        var loop = new MainLoop(module, lines, Clock);
        while (!module.WantsRestart)
        {
            watchdog.Feed();
            loop.Turn();
        }
    }

    /// <summary>The limit is an estimate. If a stored table proves too large all the same, a reboot would only meet it again.</summary>
    private static FlightModule Start(ModuleConfig config, ILink link, ILines lines, IStorage storage)
    {
        config.MaxTableBytes = DevKit.MaxTableBytes;
        try
        {
            return new FlightModule(config, link, lines, storage);
        }
        catch (OutOfMemoryException)
        {
            Console.WriteLine("The stored table does not fit the heap, so the firmware's own shape is flown");
            config.MaxTableBytes = 0;
        }

        Heap.Run(compactHeap: true);
        return new FlightModule(config, link, lines, storage);
    }

    private static void Watch(Watchdog watchdog, GpioLines lines)
    {
        while (watchdog.Check())
        {
            Clock.Sleep(Watchdog.CheckEveryMs);
        }

        try
        {
            lines.WriteDump(false);
        }
        finally
        {
            Reboot("The main loop is stuck");
        }
    }

    private static void Reboot(string why)
    {
        Console.WriteLine(why);
        Clock.Sleep(PauseMs);
        Power.RebootDevice();
    }
}
