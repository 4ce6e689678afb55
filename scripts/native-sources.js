// Which files of native/ make up each addon. binding.gyp and CMakeLists.txt ask here, so a new file or folder needs no
// entry anywhere. Usage, in the folder above native/: node native-sources.js ADDON
import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const OWN_FOLDER = { dscip_cbc: 'cbc', dscip_cp_sat: 'cp-sat', dscip_highs: 'highs' };
const NOT_FOR_SCIP = ['test', ...Object.values(OWN_FOLDER)];

/** The addon's C++ files and headers, as paths from `project`. */
export function nativeFiles(addon, project = '.') {
  const belongs = (folder) => (addon === 'dscip' ? !NOT_FOR_SCIP.includes(folder) : folder === OWN_FOLDER[addon]);
  return readdirSync(join(project, 'native'), { recursive: true })
    .filter((file) => /\.(cc|h)$/.test(file) && belongs(file.split('/')[0]))
    .sort()
    .map((file) => join('native', file));
}

if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const sources = nativeFiles(process.argv[2]).filter((file) => file.endsWith('.cc'));
  console.log(sources.join(' '));
}
