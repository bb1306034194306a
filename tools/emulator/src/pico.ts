import { GPIOPinState, Simulator } from "rp2040js";
import { FLASH_ADDRESS, type Firmware } from "./firmware.js";
import { Flash, FlashPins } from "./flash.js";
import type { Fram } from "./fram.js";
import { I2c } from "./i2c.js";
import { Uart } from "./uart.js";

const CYCLE_NANOS = 1e9 / 125e6;
const RESET_REQUEST = { register: 0xd0c, bit: 1 << 2 };

// As in the firmware's Boards/Pico/Pins.cs.
const Pin = { dump: 14, lock: 15, heartbeat: 25 };

/** A Pico with our wiring, from one reset to the next. */
export class Pico {
  onDump: (isHigh: boolean) => void = () => {};
  onHeartbeat: () => void = () => {};
  wantsReset = false;

  private readonly simulator = new Simulator();
  readonly chip = this.simulator.rp2040;
  readonly clock = this.simulator.clock;
  readonly uart = new Uart(this.chip);
  private readonly i2c: I2c;
  private isIdle = false;

  constructor(firmware: Firmware, chips: Fram[]) {
    const { chip } = this;
    chip.logger = { debug() {}, info() {}, warn() {}, error() {} };
    chip.loadBootrom(firmware.bootRom);
    chip.flash.set(firmware.flash);
    chip.core.PC = FLASH_ADDRESS;

    // rp2040js finds a peripheral by the upper bits of its address.
    const flash = new Flash(chip);
    chip.peripherals[0x18000] = flash;
    chip.peripherals[0x40018] = new FlashPins(chip, flash);
    chip.peripherals[0x40034] = this.uart;
    chip.peripherals[0x40044] = this.i2c = new I2c(chip, chips);
    this.watchPins();
    this.watchForResetRequest();
  }

  get isDumping(): boolean {
    return this.chip.gpio[Pin.dump].value === GPIOPinState.High;
  }

  get isAsleep(): boolean {
    return this.isIdle && !this.i2c.isActive;
  }

  setLock(isHigh: boolean): void {
    this.chip.gpio[Pin.lock].setInputValue(isHigh);
  }

  run(nanos: number): void {
    const { clock } = this;
    const { core } = this.chip;
    const end = clock.nanos + nanos;
    while (clock.nanos < end) {
      // nanoCLR idles in a jump to itself, which only an interrupt ends.
      const before = core.PC;
      const cycles = core.executeInstruction();
      this.isIdle = core.PC === before;
      const idleNanos = this.isIdle ? Math.min(clock.nanosToNextAlarm || nanos, end - clock.nanos) : 0;
      clock.tick(Math.max(cycles * CYCLE_NANOS, idleNanos));
    }
  }

  private watchPins(): void {
    this.chip.gpio[Pin.dump].addListener((state, before) => {
      if (state === GPIOPinState.High || before === GPIOPinState.High) {
        this.onDump(state === GPIOPinState.High);
      }
    });
    this.chip.gpio[Pin.heartbeat].addListener((state) => state === GPIOPinState.High && this.onHeartbeat());
  }

  private watchForResetRequest(): void {
    const { ppb } = this.chip;
    const write = ppb.writeUint32.bind(ppb);
    ppb.writeUint32 = (offset, value) => {
      this.wantsReset ||= offset === RESET_REQUEST.register && (value & RESET_REQUEST.bit) !== 0;
      write(offset, value);
    };
  }
}
