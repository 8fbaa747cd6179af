<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use SmartyNative\Tests\FastCgi;
use SmartyNative\Tests\Fpm;

use function SmartyNative\Tests\expect;

/** Renders the page once in each request to PHP-FPM. The request times itself. */
final class FreshWorker implements Worker
{
    private readonly FastCgi $connection;

    public function __construct(private readonly Job $job)
    {
        $this->connection = (new Fpm($job->folder, $job->engine->settings()))->connect();
    }

    public function output(): string
    {
        return $this->request('checked page');
    }

    public function time(int $times): float
    {
        for ($seconds = 0.0; $times > 0; $times--) {
            expect(is_numeric($answer = $this->request('time')), 'a time', $answer);
            $seconds += $answer;
        }
        return $seconds;
    }

    private function request(string $answer): string
    {
        $script = dirname(__DIR__) . '/workers/request.php';
        return $this->connection->send($script, ['JOB' => $this->job->file(), 'ANSWER' => $answer])->receiveBody();
    }
}
