/** Values of process-wide state, by name. A variable of the environment is `env:NAME`. */
export type GlobalState = ReadonlyMap<string, unknown>;

const ENV = "env:";
const CWD = "cwd";

/** What tests commonly replace, and other tests and Marble rely on. */
function listSlots(): Map<string, [holder: Record<string, unknown>, key: string]> {
  const timers = "setTimeout clearTimeout setInterval clearInterval setImmediate clearImmediate";
  const holders: [object, string][] = [
    [globalThis, `${timers} queueMicrotask Date performance console fetch`],
    [console, "log info warn error debug"],
    [Date, "now"],
    [performance, "now"],
    [Math, "random"],
    [process, "hrtime nextTick exit env"],
    [process.stdout, "write"],
    [process.stderr, "write"],
  ];
  return new Map(
    holders.flatMap(([holder, keys], at) =>
      keys.split(" ").map((key) => [`${at}:${key}`, [holder as Record<string, unknown>, key]]),
    ),
  );
}

/** Keeps what one file does to the process from showing in another's results. */
export class Globals {
  private readonly slots = listSlots();
  private readonly base = this.read(true);

  /** How the state differs from that of a process that has loaded no test file. */
  changes(): GlobalState {
    return differences(this.base, this.read(true));
  }

  /** Reading the environment is slow, so that is put back between files, not between tests. */
  restore(changes: GlobalState, { env }: { env: boolean }): void {
    const wanted = changes.size === 0 ? this.base : new Map([...this.base, ...changes]);
    for (const [name, value] of differences(this.read(env), wanted)) {
      if (env || !name.startsWith(ENV)) this.write(name, value);
    }
  }

  /** A package runs only once, so what it sets up, as dotenv does, has to stay for every file. */
  readonly keep = <Result>(load: () => Result): Result => {
    const before = this.read(true);
    const result = load();
    for (const [name, value] of differences(before, this.read(true))) this.base.set(name, value);
    return result;
  };

  private read(env: boolean): Map<string, unknown> {
    const state = new Map<string, unknown>([[CWD, currentFolder()]]);
    for (const [name, [holder, key]] of this.slots) state.set(name, holder[key]);
    if (env) for (const name of Object.keys(process.env)) state.set(ENV + name, process.env[name]);
    return state;
  }

  private write(name: string, value: unknown): void {
    const slot = this.slots.get(name);
    if (slot !== undefined) Reflect.set(...slot, value);
    else if (name === CWD) process.chdir(value as string);
    else if (value === undefined) delete process.env[name.slice(ENV.length)];
    else process.env[name.slice(ENV.length)] = value as string;
  }
}

/** What must be written to turn `from` into `to`. */
function differences(from: GlobalState, to: GlobalState): GlobalState {
  const changed = new Map<string, unknown>();
  for (const [name, value] of to) if (from.get(name) !== value) changed.set(name, value);
  for (const name of from.keys()) if (!to.has(name)) changed.set(name, undefined);
  return changed;
}

function currentFolder(): string | undefined {
  try {
    return process.cwd();
  } catch {
    // A test went into a folder and removed it.
    return undefined;
  }
}
