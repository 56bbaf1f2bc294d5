import { readdirSync } from "node:fs";
import { join } from "node:path";

export interface Tree {
  /** Links are among them. One to a folder is not followed: it can form a cycle. */
  files: string[];
  folders: string[];
}

/** What is below a folder, outside node_modules and hidden folders. */
export function walk(root: string, onError: (error: unknown) => void): Tree {
  const tree: Tree = { files: [], folders: [root] };
  for (const folder of tree.folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        (entry.isDirectory() ? tree.folders : tree.files).push(join(folder, entry.name));
      }
    } catch (error) {
      // Something else may remove a folder at any time.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") onError(error);
    }
  }
  return tree;
}
