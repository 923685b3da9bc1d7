// Installs what is missing and builds. It runs before anything is built, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';

const npm = (command, stdio) => spawnSync(`npm ${command}`, { shell: true, stdio }).status === 0;

// Installing builds as well, through the prepare script.
const isInstalled = npm('ls --include=dev', 'ignore');
const isReady = npm(isInstalled ? 'run --silent build' : 'ci --include=dev', 'inherit');
if (!isReady) throw new Error('the setup failed; see the messages above');
