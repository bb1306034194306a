import type { Bench } from "./bench.js";
import { InputError } from "./firmware.js";

/** The chip's operating system reads 32 bits of its timer, and counts their laps in a 64-bit time stamp. */
const LAP_MICROS = 2 ** 32;

/** It must get to look at the timer within each lap. */
const LONGEST_LEAP_MICROS = LAP_MICROS / 4;
const RECOVERY_MS = 100;

/**
 * Makes a running board believe that it was reset so long ago. Living through months would take too long, so the
 * timer leaps to the right place in a lap, and the missing laps are added to the time stamp in RAM.
 */
export async function setUptime(bench: Bench, seconds: number): Promise<void> {
  const { pico } = bench;
  const wantedMicros = seconds * 1e6;
  if (wantedMicros < 2 * LAP_MICROS || pico.clock.micros > LAP_MICROS) {
    throw new InputError("the uptime can be set once after a reset, to at least 9000 s");
  }

  // In the second lap, no other number in RAM looks like the time stamp.
  const landingMicros = LAP_MICROS + (wantedMicros % LAP_MICROS);
  while (pico.clock.micros < landingMicros) {
    await bench.until(() => pico.isAsleep);
    bench.leap(Math.min(Math.max(landingMicros - pico.clock.micros, 0), LONGEST_LEAP_MICROS));
    await bench.wait(RECOVERY_MS);
  }

  await bench.until(() => pico.isAsleep);
  const laps = BigInt(Math.floor(wantedMicros / LAP_MICROS) - 1);
  const words = new BigUint64Array(pico.chip.sram.buffer);
  words.forEach((word, index) => {
    const ageMicros = pico.clock.micros - Number(word);
    if (ageMicros >= 0 && ageMicros < 1000 * RECOVERY_MS) {
      words[index] += laps << 32n;
    }
  });
  bench.say(`uptime ${((Number(laps) * LAP_MICROS + pico.clock.micros) / 1e6).toFixed(3)}`);
}
