// For scripts/build-highs.js: provides HiGHS's library and prints its folder.
import { provideHighsLibrary } from '../apps/setup/highs-library.js';
import { messageOf } from '../core/errors.js';

try {
  process.stdout.write(await provideHighsLibrary((progress) => console.error(progress)));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
