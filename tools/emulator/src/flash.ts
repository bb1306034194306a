import { BasePeripheral, type RP2040 } from "rp2040js";

const Register = { enable: 0x08, receiveLevel: 0x24, status: 0x28, data: 0x60 };
const ALWAYS_READY = 0b1110;

// From the data sheet of the Pico's W25Q16.
const PROGRAM = 0x02;
const READ_STATUS_2 = 0x35;
const QUAD_ENABLED = 0x02;
const ERASED_BYTES: Record<number, number | undefined> = { 0x20: 4096, 0x52: 32_768, 0xd8: 65_536 };

/** The flash chip behind its serial interface, which nanoCLR needs to format its drive at the first start. */
export class Flash extends BasePeripheral {
  private command: number[] = [];
  private replies: number[] = [];

  constructor(chip: RP2040) {
    super(chip, "SSI");
  }

  override readUint32(offset: number): number {
    switch (offset) {
      case Register.receiveLevel:
        return this.replies.length;
      case Register.status:
        return ALWAYS_READY;
      case Register.data:
        return this.replies.shift() ?? 0;
      default:
        return 0;
    }
  }

  override writeUint32(offset: number, value: number): void {
    if (offset === Register.data) {
      this.command.push(value & 0xff);
      this.replies.push(this.command[0] === READ_STATUS_2 ? QUAD_ENABLED : 0);
    } else if (offset === Register.enable) {
      this.command = [];
      this.replies = [];
    }
  }

  /** The chip acts on a command when its select line moves. */
  finishCommand(): void {
    const [code, high, middle, low, ...data] = this.command.splice(0);
    const address = (high << 16) | (middle << 8) | low;
    this.rp2040.flash.fill(0xff, address, address + (ERASED_BYTES[code] ?? 0));
    if (code === PROGRAM) {
      data.forEach((byte, index) => (this.rp2040.flash[address + index] &= byte));
    }
  }
}

/** The flash interface's pins, of which only the select line matters. */
export class FlashPins extends BasePeripheral {
  private static readonly SELECT_CONTROL = 0x0c;
  private control = 0;

  constructor(
    chip: RP2040,
    private readonly flash: Flash,
  ) {
    super(chip, "IO_QSPI");
  }

  override readUint32(offset: number): number {
    return offset === FlashPins.SELECT_CONTROL ? this.control : 0;
  }

  override writeUint32(offset: number, value: number): void {
    if (offset === FlashPins.SELECT_CONTROL && value !== this.control) {
      this.control = value;
      this.flash.finishCommand();
    }
  }
}
