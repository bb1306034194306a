import { BasePeripheral, type RP2040 } from "rp2040js";
import { FIRST_BUS_ADDRESS, type Fram } from "./fram.js";

const IRQ = 23;
const FIFO_COMMANDS = 16;
const BYTE_NANOS = (9 * 1e9) / 400_000;

// From the I2C register list in the RP2040 data sheet.
const Register = {
  target: 0x04,
  data: 0x10,
  masked: 0x2c,
  mask: 0x30,
  raw: 0x34,
  receiveLevel: 0x38,
  clearAll: 0x40,
  clearAbort: 0x54,
  clearStop: 0x60,
  status: 0x70,
};
const Command = { read: 1 << 8, stop: 1 << 9 };
const Interrupt = { receiveFull: 1 << 2, sendEmpty: 1 << 4, abort: 1 << 6, stop: 1 << 9 };
const Status = { active: 1 << 0, sendNotFull: 1 << 1, receiveNotEmpty: 1 << 3 };

/** I2C0 as a master at 400 kHz, with FRAM chips on its bus. rp2040js's own lacks the interrupts that nanoCLR uses. */
export class I2c extends BasePeripheral {
  private readonly commands: number[] = [];
  private readonly received: number[] = [];
  private readonly byteEnd = this.rp2040.clock.createAlarm(() => this.moveByte());
  private isInTransfer = false;
  private target = 0;
  private receiveLevel = 0;
  private mask = 0;
  private latched = 0;

  constructor(
    chip: RP2040,
    private readonly chips: Fram[],
  ) {
    super(chip, "I2C0");
  }

  get isActive(): boolean {
    return this.isInTransfer || this.commands.length > 0;
  }

  private get raw(): number {
    const receiveFull = this.received.length > this.receiveLevel ? Interrupt.receiveFull : 0;
    return this.latched | receiveFull | (this.commands.length === 0 ? Interrupt.sendEmpty : 0);
  }

  private get status(): number {
    const sendNotFull = this.commands.length < FIFO_COMMANDS ? Status.sendNotFull : 0;
    const receiveNotEmpty = this.received.length > 0 ? Status.receiveNotEmpty : 0;
    return sendNotFull | receiveNotEmpty | (this.isActive ? Status.active : 0);
  }

  override readUint32(offset: number): number {
    const value = this.take(offset);
    this.signal();
    return value;
  }

  override writeUint32(offset: number, value: number): void {
    switch (offset) {
      case Register.target:
        this.target = value;
        break;
      case Register.data:
        if ((this.latched & Interrupt.abort) === 0 && this.commands.push(value) === 1) {
          this.beginByte();
        }
        break;
      case Register.mask:
        this.mask = value;
        break;
      case Register.receiveLevel:
        this.receiveLevel = value;
        break;
    }
    this.signal();
  }

  private take(offset: number): number {
    switch (offset) {
      case Register.data:
        return this.received.shift() ?? 0;
      case Register.masked:
        return this.raw & this.mask;
      case Register.mask:
        return this.mask;
      case Register.raw:
        return this.raw;
      case Register.status:
        return this.status;
      case Register.clearAll:
      case Register.clearAbort:
      case Register.clearStop:
        this.latched = 0;
        return 0;
      default:
        return 0;
    }
  }

  /** The first byte of a transfer comes after that of the bus address. */
  private beginByte(): void {
    this.byteEnd.schedule(this.isInTransfer ? BYTE_NANOS : 2 * BYTE_NANOS);
  }

  private moveByte(): void {
    const chip: Fram | undefined = this.chips[this.target - FIRST_BUS_ADDRESS];
    if (chip === undefined) {
      this.commands.length = 0;
      this.latched |= Interrupt.abort | Interrupt.stop;
    } else {
      this.obey(this.commands.shift() ?? 0, chip);
    }
    if (this.commands.length > 0) {
      this.beginByte();
    }
    this.signal();
  }

  private obey(command: number, chip: Fram): void {
    if (!this.isInTransfer) {
      chip.start();
    }
    if (command & Command.read) {
      this.received.push(chip.read());
    } else {
      chip.write(command & 0xff);
    }
    this.isInTransfer = (command & Command.stop) === 0;
    this.latched |= this.isInTransfer ? 0 : Interrupt.stop;
  }

  private signal(): void {
    this.rp2040.setInterrupt(IRQ, (this.raw & this.mask) !== 0);
  }
}
