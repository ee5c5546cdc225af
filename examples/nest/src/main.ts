import { Module } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { NestFactory } from '@nestjs/core';
import { type Config, configuration } from './config.js';
import { GreetingController } from './greeting.controller.js';

@Module({
  imports: [ConfigModule.forRoot({ isGlobal: true, load: [configuration] })],
  controllers: [GreetingController],
})
class AppModule {}

const app = await NestFactory.create(AppModule);
const { port, host } = app.get(ConfigService).getOrThrow<Config['http']>('http');
await app.listen(port, host);
