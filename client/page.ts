/** The preview's page. `base` is where the webview finds dist/preview, and `origin` the same for a content security policy. */
export function previewPage(base: string, origin: string): string {
  const nonce = crypto.randomUUID();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src ${origin}`,
    `font-src ${origin}`,
    // A worker is made from a blob of its fetched script, and three.js reads a model's textures from blobs.
    'worker-src blob:',
    `connect-src ${origin} blob:`,
    'img-src blob:',
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Tilewright preview</title>
    <link rel="stylesheet" href="${base}/main.css">
  </head>
  <body>
    <script type="module" nonce="${nonce}" src="${base}/main.js"></script>
  </body>
</html>`;
}
