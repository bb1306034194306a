export const CHIP_BYTES = 32_768;
export const FIRST_BUS_ADDRESS = 0x50;

/** An MB85RC256V. The first two bytes of a write set its address counter, which rolls over at the chip's end. */
export class Fram {
  private address = 0;
  private addressBytesDue = 0;

  constructor(private readonly cells: Uint8Array) {}

  start(): void {
    this.addressBytesDue = 2;
  }

  write(byte: number): void {
    if (this.addressBytesDue > 0) {
      this.addressBytesDue--;
      this.address = ((this.address << 8) | byte) % CHIP_BYTES;
    } else {
      this.cells[this.next()] = byte;
    }
  }

  read(): number {
    return this.cells[this.next()];
  }

  private next(): number {
    const address = this.address;
    this.address = (address + 1) % CHIP_BYTES;
    return address;
  }
}
