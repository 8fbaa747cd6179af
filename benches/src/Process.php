<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

/** A PHP process that runs one of the scripts in `workers` on a job, and answers in lines of JSON. */
final class Process
{
    /** @var resource */
    private $process;
    /** @var array<int, resource> */
    private array $pipes = [];

    /** @param array<string, string> $environment */
    public function __construct(string $worker, public readonly Job $job, array $environment = [])
    {
        $command = [PHP_BINARY, '-d', 'display_errors=stderr', '-d', 'log_errors=0'];
        foreach ($job->engine->settings() as $name => $value) {
            array_push($command, '-d', "$name=$value");
        }
        array_push($command, __DIR__ . "/../workers/$worker.php", $job->file());
        $environment += getenv();
        $this->process = proc_open($command, [['pipe', 'r'], ['pipe', 'w']], $this->pipes, null, $environment);
    }

    public function __destruct()
    {
        array_map(fclose(...), $this->pipes);
        proc_close($this->process);
    }

    public function ask(int $question): mixed
    {
        fwrite($this->pipes[0], "$question\n");
        return $this->answer();
    }

    public function answer(): mixed
    {
        return json_decode((string) fgets($this->pipes[1]), true)
            ?? throw new RuntimeException("{$this->job->workload} failed on {$this->job->engine->describe()}");
    }
}
