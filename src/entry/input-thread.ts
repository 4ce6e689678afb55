import { answerRequest } from '../input/thread.js';

await answerRequest();
