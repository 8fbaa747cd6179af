<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;
use Throwable;

/** The command line that the benchmarks share. */
final class Options
{
    private const USAGE = <<<'TEXT'
        Options:
          --extension FILE  the library to measure (default: target/release/libsmarty_native.so)
          --upstream PATH   a copy of Smarty 5, 4, 3.1 or 2.6 to compare with; may be repeated
          --no-debian       leave out Debian's smarty4 and Twig
          --only WORKLOAD   may be repeated
          --warm            time repeated renders with one Smarty object, and not fresh requests
          --turns COUNT     how often each engine is timed
          --results FILE    write the ratios as JSON, for chart.php
        TEXT;

    public string $extension = __DIR__ . '/../../target/release/libsmarty_native.so';
    /** @var non-empty-list<Engine> */
    public array $upstreams = [];
    public ?Engine $twig = null;
    /** @var list<string> */
    public array $only = [];
    public bool $isWarm = false;
    public ?int $turns = null;
    public ?string $results = null;

    /**
     * Runs a benchmark with the script's options. A failure ends it with a message and status 1.
     *
     * @param callable(self): void $benchmark
     */
    public static function run(callable $benchmark): void
    {
        try {
            $benchmark(new self(array_slice($_SERVER['argv'], 1)));
        } catch (Throwable $failure) {
            fwrite(STDERR, ($failure instanceof RuntimeException ? $failure->getMessage() : $failure) . "\n");
            exit(1);
        }
    }

    /** @param list<string> $arguments */
    private function __construct(array $arguments)
    {
        $usesDebian = true;
        while (($option = array_shift($arguments)) !== null) {
            $value = function () use (&$arguments, $option): string {
                return array_shift($arguments) ?? throw new RuntimeException("$option needs a value");
            };
            match ($option) {
                '--extension' => $this->extension = $value(),
                '--upstream' => $this->upstreams[] = Engine::upstream($value()),
                '--no-debian' => $usesDebian = false,
                '--only' => $this->only[] = $value(),
                '--warm' => $this->isWarm = true,
                '--turns' => $this->turns = max(1, (int) $value()),
                '--results' => $this->results = $value(),
                default => throw new RuntimeException(self::USAGE),
            };
        }
        $this->extension = realpath($this->extension) ?: throw new RuntimeException("There is no $this->extension");
        if ($unknown = array_diff($this->only, Workload::names())) {
            throw new RuntimeException('No workload ' . reset($unknown) . ' among ' . implode(', ', Workload::names()));
        }
        if ($usesDebian) {
            if (!is_file(Engine::DEBIAN_SMARTY) || !is_file(Engine::DEBIAN_TWIG)) {
                throw new RuntimeException('Install the packages smarty4 and php-twig, or pass --no-debian');
            }
            $this->upstreams[] = Engine::upstream(Engine::DEBIAN_SMARTY);
            $this->twig = Engine::twig();
        }
        $this->upstreams = array_values(array_column($this->upstreams, null, 'name'))
            ?: throw new RuntimeException('There is nothing to compare with: pass --upstream');
    }

    /**
     * @param list<string> $usual
     * @return list<Workload>
     */
    public function workloads(array $usual): array
    {
        return array_map(Workload::named(...), $this->only ?: $usual);
    }

    /** @return array<Engine> */
    public function upstreamsFor(Workload $workload): array
    {
        return array_filter($this->upstreams, fn (Engine $engine) => $workload->suitsSmarty2 || !$engine->isSmarty2());
    }

    /** @param array<string, array<string, float>> $ratios By row, and then by what the extension was compared with. */
    public function saveRatios(string $title, array $ratios): void
    {
        $rounded = array_map(fn (array $row): array => array_map(fn (float $it) => round($it, 2), $row), $ratios);
        $json = json_encode(['title' => $title, 'ratios' => $rounded], JSON_PRETTY_PRINT | JSON_UNESCAPED_UNICODE);
        if ($this->results !== null && !file_put_contents($this->results, "$json\n")) {
            throw new RuntimeException("Cannot write $this->results");
        }
    }
}
