import { loadDotenv } from '../node/dotenv/file';

loadDotenv();
