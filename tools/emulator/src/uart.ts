import { BasePeripheral, type RP2040 } from "rp2040js";

const IRQ = 20;
const FIFO_BYTES = 32;
const BYTE_NANOS = (10 * 1e9) / 115_200;

// From the PL011's register list in the RP2040 data sheet.
const Register = { data: 0x00, flags: 0x18, control: 0x30, mask: 0x38, raw: 0x3c, masked: 0x40, clear: 0x44 };
const Flag = { receiveEmpty: 1 << 4, sendFull: 1 << 5 };
const Interrupt = { received: 1 << 4, sent: 1 << 5, silence: 1 << 6 };

/** UART0 at 115200 8N1. Unlike rp2040js's own, it takes time for each byte and loses what overruns it. */
export class Uart extends BasePeripheral {
  onSent: (byte: number) => void = () => {};
  onLost: () => void = () => {};

  private readonly onTheWire: number[] = [];
  private readonly received: number[] = [];
  private readonly sending: number[] = [];
  private readonly arrival = this.rp2040.clock.createAlarm(() => this.receiveOne());
  private readonly departure = this.rp2040.clock.createAlarm(() => this.sendOne());
  private readonly silence = this.rp2040.clock.createAlarm(() => this.raise(Interrupt.silence));
  private control = 0;
  private mask = 0;
  private raw = 0;

  constructor(chip: RP2040) {
    super(chip, "UART0");
  }

  feed(bytes: Uint8Array): void {
    if (this.onTheWire.length === 0) {
      this.arrival.schedule(BYTE_NANOS);
    }
    this.onTheWire.push(...bytes);
  }

  override readUint32(offset: number): number {
    switch (offset) {
      case Register.data:
        return this.received.shift() ?? 0;
      case Register.flags: {
        const receiveEmpty = this.received.length === 0 ? Flag.receiveEmpty : 0;
        return receiveEmpty | (this.sending.length >= FIFO_BYTES ? Flag.sendFull : 0);
      }
      case Register.mask:
        return this.mask;
      case Register.raw:
        return this.raw;
      case Register.masked:
        return this.raw & this.mask;
      default:
        return 0;
    }
  }

  override writeUint32(offset: number, value: number): void {
    switch (offset) {
      case Register.data:
        if (this.sending.push(value & 0xff) === 1) {
          this.departure.schedule(BYTE_NANOS);
        }
        break;
      case Register.control:
        this.control = value;
        break;
      case Register.mask:
        this.mask = value;
        break;
      case Register.clear:
        this.raw &= ~value;
        break;
    }
    this.raise(0);
  }

  private receiveOne(): void {
    const byte = this.onTheWire.shift() ?? 0;
    const isEnabled = (this.control & 1) !== 0;
    if (isEnabled && this.received.length < FIFO_BYTES) {
      this.received.push(byte);
      this.raise(this.received.length >= FIFO_BYTES / 2 ? Interrupt.received : 0);
      this.silence.schedule(3.2 * BYTE_NANOS);
    } else if (isEnabled) {
      this.onLost();
    }
    if (this.onTheWire.length > 0) {
      this.arrival.schedule(BYTE_NANOS);
    }
  }

  private sendOne(): void {
    this.onSent(this.sending.shift() ?? 0);
    this.raise(this.sending.length === FIFO_BYTES / 2 ? Interrupt.sent : 0);
    if (this.sending.length > 0) {
      this.departure.schedule(BYTE_NANOS);
    }
  }

  private raise(interrupts: number): void {
    this.raw |= interrupts;
    this.rp2040.setInterrupt(IRQ, (this.raw & this.mask) !== 0);
  }
}
