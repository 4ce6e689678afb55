import { answerRequest } from '../model/input/thread.js';

await answerRequest();
