import { readArguments } from "./arguments.js";
import { abort, ExitCode, finish } from "./ending.js";
import { print } from "./terminal.js";

declare const MARBLE_VERSION: string;

/** Does what the arguments ask. It ends the process, unless that is to watch. */
export function runProgram(args: string[]): void {
  // Should the event loop ever run dry, that is not a pass.
  process.exitCode = ExitCode.Invalid;
  perform(args).catch(abort);
}

async function perform(args: string[]): Promise<void> {
  const request = readArguments(args);
  if (request.type === "command") return request.command.perform(request.operands, request.flags);
  const { helpText } = await import("./help.js");
  if (request.type === "nothing") {
    print("stderr", helpText());
    finish(ExitCode.Invalid);
  }
  print("stdout", request.type === "help" ? helpText(request.command) : `${MARBLE_VERSION}\n`);
  finish(ExitCode.Passed);
}
