type Variables = Record<string, string | undefined>;
type Slot = [holder: Record<string, unknown>, key: string];

/** How the process differs from one that has loaded no test file. Missing parts do not differ. */
export interface GlobalChanges {
  /** By the index of the slot. */
  values?: Map<number, unknown>;
  env?: Variables;
}

const workingFolder = {
  get path(): string | undefined {
    try {
      return process.cwd();
    } catch {
      // A test went into a folder and removed it.
      return undefined;
    }
  },
  set path(folder) {
    if (folder !== undefined) process.chdir(folder);
  },
};

/** What tests commonly replace, and other tests and Marble rely on. */
function listSlots(): Slot[] {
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
    [workingFolder, "path"],
  ];
  return holders.flatMap(([holder, keys]) => keys.split(" ").map((key) => [holder, key] as Slot));
}

/** Keeps what one file does to the process from showing in another's results. */
export class Globals {
  private readonly slots = listSlots();
  private readonly baseValues = this.readValues();
  private readonly baseEnv = readEnv();
  /** Whether `keep` has found something to keep. */
  hasKept = false;

  changes(): GlobalChanges {
    const values = changedValues(this.baseValues, this.readValues());
    const env = this.isEnvAsAtBase() ? undefined : changedVariables(this.baseEnv, process.env);
    return { ...(values && { values }), ...(env && { env }) };
  }

  /** Puts back all but the environment, which is too slow to read after every test. */
  restoreValues({ values }: GlobalChanges): void {
    this.slots.forEach((slot, at) => {
      const wanted = values?.has(at) ? values.get(at) : this.baseValues[at];
      if (slot[0][slot[1]] !== wanted) Reflect.set(...slot, wanted);
    });
  }

  restore(changes: GlobalChanges): void {
    this.restoreValues(changes);
    if (changes.env === undefined && this.isEnvAsAtBase()) return;
    const wanted = changes.env ? { ...this.baseEnv, ...changes.env } : this.baseEnv;
    for (const [name, value] of Object.entries(changedVariables(process.env, wanted) ?? {})) {
      if (value === undefined) delete process.env[name];
      else process.env[name] = value;
    }
  }

  /** A package runs only once, so what it sets up, as dotenv does, has to stay for every file. */
  readonly keep = <Result>(load: () => Result): Result => {
    const [values, env] = [this.readValues(), readEnv()];
    const result = load();
    const newValues = changedValues(values, this.readValues());
    const newVariables = changedVariables(env, process.env);
    for (const [at, value] of newValues ?? []) this.baseValues[at] = value;
    Object.assign(this.baseEnv, newVariables);
    this.hasKept ||= newValues !== undefined || newVariables !== undefined;
    return result;
  };

  private isEnvAsAtBase(): boolean {
    const { env } = process;
    const names = Object.getOwnPropertyNames(env);
    const isSame = (name: string): boolean => env[name] === this.baseEnv[name];
    return names.length === Object.keys(this.baseEnv).length && names.every(isSame);
  }

  private readValues(): unknown[] {
    return this.slots.map((slot) => slot[0][slot[1]]);
  }
}

const readEnv = (): Variables => ({ ...process.env });

function changedValues(from: unknown[], to: unknown[]): Map<number, unknown> | undefined {
  if (to.every((value, at) => value === from[at])) return undefined;
  return new Map([...to.entries()].filter(([at, value]) => value !== from[at]));
}

/** What must be written to turn `from` into `to`. */
function changedVariables(from: Variables, to: Variables): Variables | undefined {
  let changed: Variables | undefined;
  for (const name of new Set([...Reflect.ownKeys(from), ...Reflect.ownKeys(to)] as string[])) {
    if (from[name] !== to[name]) (changed ??= {})[name] = to[name];
  }
  return changed;
}
