import { answerRequest } from '../model/input/thread.js';

void answerRequest();
