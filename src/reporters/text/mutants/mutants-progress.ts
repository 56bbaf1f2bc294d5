import { now } from "../../../engine/scheduler/clock.js";
import { ERASE_LINE, progressBar } from "../progress-bar.js";

/** Milliseconds between two updates, on a terminal and in a log. */
const LIVE_INTERVAL = 200;
const LOG_INTERVAL = 5000;

/** Shows how far `marble mutate` has got. A short run shows nothing. */
export class MutantsProgress {
  private shownAt = now();

  constructor(
    private readonly write: (text: string) => void,
    private readonly isLive: boolean,
  ) {}

  readonly show = (phase: string, done: number, total: number): void => {
    if (now() - this.shownAt < (this.isLive ? LIVE_INTERVAL : LOG_INTERVAL)) return;
    this.shownAt = now();
    const line = `${phase}... ${progressBar(done / total)}`;
    this.write(this.isLive ? ERASE_LINE + line : `${line}\n`);
  };

  readonly end = (): void => {
    if (this.isLive) this.write(ERASE_LINE);
  };
}
