import { readdirSync } from "node:fs";
import { sep } from "node:path";

export interface Tree {
  files: string[];
  /** One to a folder is not followed: it can form a cycle. */
  links: string[];
  folders: string[];
}

/** What is below a folder, outside node_modules and hidden folders. */
export function walk(root: string, onError: (error: unknown) => void): Tree {
  const tree: Tree = { files: [], links: [], folders: [root] };
  for (const folder of tree.folders) {
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        const kind = entry.isDirectory() ? "folders" : entry.isSymbolicLink() ? "links" : "files";
        tree[kind].push(prefix + entry.name);
      }
    } catch (error) {
      // Something else may remove a folder at any time.
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") onError(error);
    }
  }
  return tree;
}
