import * as vscode from 'vscode';

/** Shows a diagnostic's section of the manual, rendered. */
export async function showSection(extensionUri: vscode.Uri, code: unknown): Promise<void> {
  const page = vscode.Uri.joinPath(extensionUri, 'docs', 'diagnostics.md');
  await vscode.commands.executeCommand(
    'markdown.showPreview',
    page.with({ fragment: typeof code === 'string' ? code : '' }),
  );
}
