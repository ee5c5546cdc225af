'use client';
import { useEffect, useState } from 'react';
import { publicConfig } from '../config/public';

export function Site() {
  const [place, setPlace] = useState('server');
  useEffect(() => setPlace('browser'), []);
  return <h1>{`${publicConfig.site}, says the ${place}`}</h1>;
}
