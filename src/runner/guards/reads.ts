import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const { statSync } = fs;
const READERS = ["readFile", "open", "readdir", "opendir", "createReadStream"];

/** Tells of each path that code in this process reads through `fs`, before it is read. */
export function observeReads(hear: (path: string) => void): void {
  const told = (target: unknown): void => {
    if (target instanceof URL && target.protocol === "file:") hear(fileURLToPath(target));
    else if (typeof target === "string" || Buffer.isBuffer(target)) hear(resolve(String(target)));
  };
  for (const holder of [fs, fs.promises] as unknown as Record<string, object | undefined>[]) {
    for (const name of READERS.flatMap((it) => [it, `${it}Sync`])) {
      if (holder[name] === undefined) continue;
      holder[name] = new Proxy(holder[name] as () => unknown, {
        apply(read, self, args: unknown[]) {
          const opensToWrite = /^open(?:Sync)?$/.test(name) && /^[wa]/.test(String(args[1]));
          if (!opensToWrite) told(args[0]);
          return Reflect.apply(read, self, args);
        },
      });
    }
  }
  syncBuiltinESMExports();
}

/** Changes whenever the file or folder does, also when it comes or goes. */
export function stampOf(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return "missing";
  }
}
