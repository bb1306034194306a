import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { Bench } from "./bench.js";
import { InputError, readFirmware } from "./firmware.js";
import { CHIP_BYTES, Fram } from "./fram.js";
import { offerLink } from "./serial-port.js";
import { setUptime } from "./uptime.js";

const FRAM_CHIPS = 3;
const USAGE = `Runs the firmware on an emulated Raspberry Pi Pico, until interrupted.

  --nanoclr UF2     nanoCLR for the target PICO_RP2040
  --bootrom FILE    the RP2040's boot ROM, raw
  --image FILE      what 'image --board pico' made
  --port PATH       where the link is to appear as a serial port
  --no-fram         leave the FRAM chips off the bus

It prints the edges of the lines with their emulated seconds, and obeys these lines on its input, in order:

  lock high, lock low   drive the lock line
  reset                 reset the board; the FRAM keeps its contents
  wait SECONDS          go on after so much emulated time
  uptime SECONDS        make the board believe that it has run so long`;

function readOptions() {
  const path = { type: "string" } as const;
  const flag = { type: "boolean" } as const;
  try {
    const options = { nanoclr: path, bootrom: path, image: path, port: path, "no-fram": flag, help: flag };
    return parseArgs({ options }).values;
  } catch (error) {
    throw new InputError((error as Error).message);
  }
}

async function obey(bench: Bench, line: string): Promise<void> {
  const [command, argument] = line.trim().split(/\s+/);
  const seconds = Number(argument);
  const hasSeconds = Number.isFinite(seconds) && seconds >= 0;
  if (command === "lock" && (argument === "high" || argument === "low")) {
    bench.setLock(argument === "high");
  } else if (command === "reset") {
    bench.reset();
  } else if (command === "wait" && hasSeconds) {
    await bench.wait(1000 * seconds);
  } else if (command === "uptime" && hasSeconds) {
    await setUptime(bench, seconds);
  } else if (command !== "") {
    throw new InputError(`${JSON.stringify(line)} is no command; see --help`);
  }
}

function complain(error: unknown): void {
  if (!(error instanceof InputError)) {
    throw error;
  }
  console.error(`error: ${error.message}`);
}

async function main(): Promise<void> {
  const { nanoclr, bootrom, image, port, help, "no-fram": hasNoFram } = readOptions();
  if (help) {
    return console.log(USAGE);
  }
  if (!nanoclr || !bootrom || !image || !port) {
    throw new InputError("--nanoclr, --bootrom, --image and --port are all needed; see --help");
  }

  const chips = Array.from({ length: hasNoFram ? 0 : FRAM_CHIPS }, () => new Fram(new Uint8Array(CHIP_BYTES)));
  const bench = new Bench(readFirmware(bootrom, nanoclr, image), chips);
  await offerLink(bench, port);
  process.on("SIGINT", () => process.exit()).on("SIGTERM", () => process.exit());
  void bench.run();
  for await (const line of createInterface({ input: process.stdin })) {
    await obey(bench, line).catch(complain);
  }
}

await main().catch((error: unknown) => {
  complain(error);
  process.exitCode = 2;
});
