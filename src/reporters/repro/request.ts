import type { RunSettings } from "../../definition/settings/settings.js";
import type { RecordedCase } from "../../report/outcome.js";

/** What a repro file gives to `reproduce`. Files outlive a release, so these keys must stay. */
export interface ReproRequest extends Partial<Omit<RecordedCase, "source" | "followUp">> {
  /** The folder of the run. */
  folder: URL | string;
  /** The test file, from that folder. */
  file: string;
  /** Without it, every test of the file runs. */
  test?: string;
  /** One case runs if there are transforms, and only its baseline if there are none. Without the key, the whole test runs. */
  transforms?: string[];
  source?: unknown;
  /** What the transforms made of the source input when the failure was found. */
  followUp?: unknown;
  /** They take the place of flags. */
  settings?: RunSettings;
}
