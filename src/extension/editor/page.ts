import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** Loads one of the bundles in dist/webview. The page may run that script and that style sheet, and fetch nothing. */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri, bundle: 'main' | 'import'): void {
  const folder = vscode.Uri.joinPath(extensionUri, 'dist', 'webview');
  const addressOf = (suffix: string) => webview.asWebviewUri(vscode.Uri.joinPath(folder, `${bundle}.${suffix}`));
  const nonce = randomBytes(16).toString('hex');
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />
    <meta property="csp-nonce" content="${nonce}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Rampwright</title>
    <link rel="stylesheet" nonce="${nonce}" href="${addressOf('css')}" />
  </head>
  <body>
    <script nonce="${nonce}" src="${addressOf('js')}"></script>
  </body>
</html>`;
}
