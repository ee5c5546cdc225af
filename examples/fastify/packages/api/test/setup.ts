import { find, loadDotenv } from 'envwise/node';

loadDotenv(find('!.env.test'), { override: true });
