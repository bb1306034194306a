import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { once } from "node:events";
import type { Bench } from "./bench.js";
import { InputError } from "./firmware.js";

/** Offers the board's link as a pseudo-terminal under a path. Node cannot make one, so socat does. */
export async function offerLink(bench: Bench, path: string): Promise<void> {
  if (/[^\w./-]/.test(path)) {
    throw new InputError("socat takes only letters, digits and . / _ - in the path of --port");
  }
  if (existsSync(path)) {
    throw new InputError(`${path}: this exists already; name a new path, at which the port is to appear`);
  }

  const socat = spawn("socat", [`pty,raw,echo=0,link=${path}`, "stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  await once(socat, "spawn").catch(() => {
    throw new InputError("the serial port needs socat, and there is none on the PATH");
  });
  socat.stdout.on("data", (bytes: Buffer) => bench.pico.uart.feed(bytes));
  socat.on("exit", () => process.exit(2));
  process.on("exit", () => socat.kill());
  bench.onSent = (bytes) => socat.stdin.write(bytes);
}
