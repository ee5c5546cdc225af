import { loadDotenv } from '../node/dotenv';

loadDotenv();
