export type Stream = "stdout" | "stderr";
export type OutputTarget = (stream: Stream, text: string) => void;

/** What tests have printed and the report has not yet made room for. */
export class HeldOutput {
  size = 0;
  private chunks: { stream: Stream; text: string }[] = [];

  constructor(private readonly target: OutputTarget | undefined) {}

  add(stream: Stream, text: string): void {
    if (this.target === undefined || text === "") return;
    const last = this.chunks.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.chunks.push({ stream, text });
    this.size += text.length;
  }

  /** Passes it all on, and ends any line that was left open. */
  release(): void {
    if (this.size === 0) return;
    const lastOf = new Map(this.chunks.map((chunk) => [chunk.stream, chunk]));
    for (const chunk of lastOf.values()) if (!chunk.text.endsWith("\n")) chunk.text += "\n";
    for (const { stream, text } of this.chunks) this.target?.(stream, text);
    this.drop();
  }

  drop(): void {
    this.chunks = [];
    this.size = 0;
  }
}
