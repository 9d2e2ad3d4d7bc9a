import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/lib/run.js';
import { mustSkip } from '../support/browser.js';
import { CLI, execute, scratchFolder } from '../support/scratch.js';
import { COAST } from '../support/tiles.js';

const neovim = findProgram('nvim');
const SET_UP = /```lua\n([^]*?)```/.exec(readFileSync('docs/other-editors.md', 'utf8'))[1];

const PROBE = `
vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end)
local place = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 0, character = 6 } }
local _, hover = next(vim.lsp.buf_request_sync(0, 'textDocument/hover', place, 60000))
place.position = { line = 9, character = 0 }
local _, completion = next(vim.lsp.buf_request_sync(0, 'textDocument/completion', place, 60000))
io.stdout:write(vim.fn.json_encode({ vim.diagnostic.get(0)[1].code, hover.result.contents.value, completion.result }))
vim.cmd('qall!')`;

test.skipIf(
  mustSkip('the test in Neovim', !neovim && 'nvim was not found. Install it ("sudo apt install neovim").'),
)('the set-up in the manual gives Neovim proofs, hovers and completion', async () => {
  const cwd = scratchFolder({
    'init.lua': SET_UP.replace("'tilewright', 'lsp'", `[[${process.execPath}]], [[${CLI}]], 'lsp'`),
    'probe.lua': PROBE,
    'a.tiles': `${COAST}map m { pin water at 0, 0  pin grass at 1, 0 }\n\n\n\n`,
  });
  const env = { ...process.env, XDG_CACHE_HOME: cwd, XDG_DATA_HOME: cwd, XDG_STATE_HOME: cwd };
  const { stdout } = await execute(
    neovim,
    ['--headless', '-n', '-u', 'init.lua', 'a.tiles', '-c', 'luafile probe.lua'],
    { cwd, env, timeout: 100_000 },
  );
  const [code, hover, completions] = JSON.parse(stdout);
  expect([code, hover]).toEqual(['unsatisfiable', expect.stringMatching(/^\*\*water\*\*\n\nWeight 1/)]);
  expect(completions.find(({ label }) => label === 'map').textEdit.newText).toBe('map');
});
