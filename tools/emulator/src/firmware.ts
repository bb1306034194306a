import { readFileSync } from "node:fs";

export const FLASH_ADDRESS = 0x1000_0000;
const FLASH_BYTES = 2 * 1024 * 1024;
const IMAGE_ADDRESS = 0x100f_c000;
const BOOT_ROM_BYTES = 16_384;
const Uf2 = { blockBytes: 512, magic: "UF2\n", addressAt: 12, lengthAt: 16, dataAt: 32 };

/** A fault of the user's, which needs no stack trace. */
export class InputError extends Error {}

export interface Firmware {
  bootRom: Uint32Array;
  flash: Uint8Array;
}

export function readFirmware(bootRomPath: string, nanoClrPath: string, imagePath: string): Firmware {
  const bootRom = readFile(bootRomPath);
  if (bootRom.length !== BOOT_ROM_BYTES) {
    throw new InputError(`${bootRomPath}: a boot ROM is a raw file of ${BOOT_ROM_BYTES} bytes`);
  }

  const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
  const place = (path: string, address: number, bytes: Uint8Array): void => {
    if (address < FLASH_ADDRESS || address + bytes.length > FLASH_ADDRESS + FLASH_BYTES) {
      throw new InputError(`${path}: this does not fit a Pico's flash`);
    }
    flash.set(bytes, address - FLASH_ADDRESS);
  };
  for (const block of readUf2(nanoClrPath)) {
    const data = block.subarray(Uf2.dataAt, Uf2.dataAt + block.readUInt32LE(Uf2.lengthAt));
    place(nanoClrPath, block.readUInt32LE(Uf2.addressAt), data);
  }
  place(imagePath, IMAGE_ADDRESS, readImage(imagePath));
  return { bootRom: new Uint32Array(new Uint8Array(bootRom).buffer), flash };
}

export function readFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path}: cannot read it (${(error as NodeJS.ErrnoException).code})`);
  }
}

function readUf2(path: string): Buffer[] {
  const file = readFile(path);
  if (file.length % Uf2.blockBytes !== 0 || file.toString("latin1", 0, Uf2.magic.length) !== Uf2.magic) {
    throw new InputError(`${path}: this is not a UF2 file`);
  }
  const starts = Array.from({ length: file.length / Uf2.blockBytes }, (_, index) => index * Uf2.blockBytes);
  return starts.map((start) => file.subarray(start, start + Uf2.blockBytes));
}

/** nanoCLR would refuse any other in silence. */
function readImage(path: string): Buffer {
  const image = readFile(path);
  if (!image.includes("OnboardFtl.Board") || image.includes("nanoFramework.Hardware.Esp32")) {
    throw new InputError(`${path}: this is not what 'image --board pico' makes`);
  }
  return image;
}
