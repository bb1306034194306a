import { setImmediate, setTimeout } from "node:timers/promises";
import type { Firmware } from "./firmware.js";
import type { Fram } from "./fram.js";
import { Pico } from "./pico.js";

const SLICE_MS = 1;

/** Keeps a Pico running across resets, never ahead of this computer's clock, and prints what its lines do. */
export class Bench {
  pico: Pico;
  onSent: (bytes: Uint8Array) => void = () => {};

  private sent: number[] = [];
  private waiters: (() => boolean)[] = [];
  private isLocked = false;
  /** A moment on the bench's clock and on the board's, which starts anew at each reset. */
  private origin = { benchMs: 0, picoNanos: 0 };

  constructor(
    private readonly firmware: Firmware,
    private readonly chips: Fram[],
  ) {
    this.pico = this.powerUp();
  }

  /** Emulated time since the bench was started. */
  get nowMs(): number {
    return this.origin.benchMs + (this.pico.clock.nanos - this.origin.picoNanos) / 1e6;
  }

  say(what: string): void {
    console.log(`${(this.nowMs / 1000).toFixed(3)} ${what}`);
  }

  setLock(isHigh: boolean): void {
    this.isLocked = isHigh;
    this.pico.setLock(isHigh);
    this.say(`lock ${isHigh ? "high" : "low"}`);
  }

  reset(): void {
    this.say("reset");
    if (this.pico.isDumping) {
      this.say("dump low");
    }
    this.origin = { benchMs: this.nowMs, picoNanos: 0 };
    this.pico = this.powerUp();
  }

  /** Resolves between two slices of the run, so that the caller may touch the board. */
  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => this.waiters.push(() => condition() && (resolve(), true)));
  }

  wait(spanMs: number): Promise<void> {
    const endMs = this.nowMs + spanMs;
    return this.until(() => this.nowMs >= endMs);
  }

  /** Lets time pass in which the core does not run. */
  leap(micros: number): void {
    this.pico.clock.tick(1000 * micros);
    this.origin.picoNanos += 1000 * micros;
  }

  async run(): Promise<never> {
    for (let dueAtMs = performance.now(); ;) {
      this.pico.run(SLICE_MS * 1e6);
      if (this.sent.length > 0) {
        this.onSent(Uint8Array.from(this.sent.splice(0)));
      }
      if (this.pico.wantsReset) {
        this.reset();
      }
      this.waiters = this.waiters.filter((isServed) => !isServed());

      // A timer may be late, which is made up for. The time that a busy core has lost is not.
      dueAtMs = Math.max(dueAtMs + SLICE_MS, performance.now() - 10 * SLICE_MS);
      await (dueAtMs > performance.now() ? setTimeout(SLICE_MS) : setImmediate());
    }
  }

  private powerUp(): Pico {
    const pico = new Pico(this.firmware, this.chips);
    pico.setLock(this.isLocked);
    pico.uart.onSent = (byte) => this.sent.push(byte);
    pico.uart.onLost = () => this.say("a byte of the link is lost");
    pico.onDump = (isHigh) => this.say(`dump ${isHigh ? "high" : "low"}`);
    pico.onHeartbeat = () => {
      pico.onHeartbeat = () => {};
      this.say("running");
    };
    return pico;
  }
}
