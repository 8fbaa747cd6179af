<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

use RuntimeException;

/** A PHP process that renders samples, and is replaced when it dies. */
final class Worker
{
    /** PHP never frees the functions that upstream's compiled templates declare. */
    private const SAMPLES_PER_PROCESS = 2000;
    private const PATIENCE_IN_SECONDS = 30;
    private const SIGKILL = 9;

    public string $version;

    /** @var resource|null */
    private $process = null;
    /** @var array<int, resource> */
    private array $pipes = [];
    private string $folder;
    private int $rendered = 0;

    public function __construct(public readonly Engine $engine)
    {
        $this->start();
    }

    public function __destruct()
    {
        $this->stop();
    }

    /** Starts rendering. Both workers can be busy at once. */
    public function send(Sample $sample): void
    {
        if ($this->process === null) {
            $this->start();
        }
        fwrite($this->pipes[0], base64_encode(serialize($sample->flattened())) . "\n");
    }

    public function outcome(): Outcome
    {
        $outcome = $this->receive() ?? new Outcome(failure: 'crash or hang', endedProcess: true);
        if ($outcome->endedProcess || ++$this->rendered % self::SAMPLES_PER_PROCESS === 0) {
            $this->stop();
        }
        return $outcome;
    }

    private function start(): void
    {
        $settings = ['error_reporting=-1', 'display_errors=0', 'log_errors=0', 'memory_limit=128M'];
        $this->folder = Scratch::create();
        $options = array_map(static fn (string $setting) => "-d$setting", [...$settings, ...$this->engine->settings]);
        $command = [PHP_BINARY, ...$options, __DIR__ . '/../worker.php', $this->engine->smarty, $this->folder];
        $descriptors = [['pipe', 'r'], ['file', '/dev/null', 'w'], STDERR, ['pipe', 'w']];
        $this->process = proc_open($command, $descriptors, $this->pipes);

        $greeting = $this->receive();
        if (!is_array($greeting)) {
            $this->stop();
            throw new RuntimeException("Cannot load {$this->engine->smarty}: " . ($greeting->detail ?? 'PHP crashed'));
        }
        [$this->version, $hasExtension] = $greeting;
        if ($this->engine->isNative && !$hasExtension) {
            // Comparing upstream with itself would pass.
            $this->stop();
            throw new RuntimeException('The extension did not load, or did not take over');
        }
    }

    private function receive(): mixed
    {
        [$readable, $none] = [[$this->pipes[3]], null];
        $line = stream_select($readable, $none, $none, self::PATIENCE_IN_SECONDS) ? fgets($this->pipes[3]) : false;
        return $line === false ? null : unserialize(base64_decode($line));
    }

    private function stop(): void
    {
        if ($this->process !== null) {
            proc_terminate($this->process, self::SIGKILL);
            proc_close($this->process);
            $this->process = null;
            Scratch::remove($this->folder);
        }
    }
}
