<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

/** A workload at one size, laid out on disk for one engine. It is serialised for the process that runs it. */
final class Job
{
    public readonly string $folder;

    public function __construct(
        public readonly Engine $engine,
        public readonly string $workload,
        public readonly int $scale = 1,
    ) {
        $this->folder = Scratch::folder();
        foreach (['templates', 'compiled', 'cache'] as $name) {
            mkdir("$this->folder/$name");
        }
        Workload::named($workload)->writeTemplates("$this->folder/templates", $scale, $engine->isSmarty2());
        file_put_contents($this->file(), serialize($this));
    }

    public static function read(string $file): self
    {
        return unserialize(file_get_contents($file), ['allowed_classes' => [self::class, Engine::class]]);
    }

    public function file(): string
    {
        return "$this->folder/job";
    }

    /**
     * Loads the engine, and sets it up as an application would.
     *
     * @param array<string, mixed> $data
     */
    public function page(Workload $workload, array $data): Page
    {
        require_once $this->engine->entry;
        if ($this->engine->entry === Engine::DEBIAN_TWIG) {
            return new TwigPage($this->folder, $workload, $data);
        }
        return new SmartyPage($this->folder, $workload, $data, $this->engine->isSmarty2());
    }

    /** A figure is worthless if it was taken of something else. Call this once the page has been rendered. */
    public function checkProcess(): void
    {
        $isReplaced = extension_loaded('smarty_native') && smarty_native_status()['dialect'] !== null;
        $opcache = function_exists('opcache_get_status') ? opcache_get_status(false) : false;
        $problem = match (true) {
            $isReplaced !== ($this->engine->extension !== null) => 'another engine ran',
            $opcache === false => 'OPcache is off',
            ($opcache['jit']['on'] ?? false) !== $this->engine->hasJit => 'the JIT is not as it was set',
            default => null,
        };
        if ($problem !== null) {
            throw new RuntimeException("Cannot measure {$this->engine->describe()}: $problem");
        }
    }
}
