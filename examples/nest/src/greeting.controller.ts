import { createHmac } from 'node:crypto';
import { Controller, Get, Param, Put } from '@nestjs/common';
import { ConfigService } from '@nestjs/config';
import type { Config } from './config.js';

@Controller()
export class GreetingController {
  constructor(private readonly config: ConfigService) {}

  @Get()
  greet() {
    const { greeting, home } = this.config.getOrThrow<Config['site']>('site');
    return {
      greeting,
      home,
      database: new URL(this.config.getOrThrow('databaseUrl')).host,
      signature: createHmac('sha256', this.config.getOrThrow<string>('signingKey'))
        .update('hello')
        .digest('hex'),
    };
  }

  @Put('greeting/:text')
  change(@Param('text') text: string) {
    this.config.set('site.greeting', text);
  }
}
