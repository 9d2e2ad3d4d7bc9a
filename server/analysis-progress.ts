import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';

/** Analysis that ends sooner is not announced, so the status bar does not flicker with every key. */
const QUIET_MILLISECONDS = 400;

export class AnalysisProgress {
  private timer?: ReturnType<typeof setTimeout>;
  private reporter?: Promise<WorkDoneProgressServerReporter | undefined>;
  private message = '';

  constructor(private readonly connection: Connection) {}

  show(message: string): void {
    this.message = message;
    void this.reporter?.then((reporter) => reporter?.report(message));
    this.timer ??= setTimeout(() => {
      this.reporter = this.connection.window.createWorkDoneProgress().catch(() => undefined);
      void this.reporter.then((reporter) => reporter?.begin('Tilewright', undefined, this.message));
    }, QUIET_MILLISECONDS);
  }

  hide(): void {
    clearTimeout(this.timer);
    void this.reporter?.then((reporter) => reporter?.done());
    this.timer = this.reporter = undefined;
  }
}
