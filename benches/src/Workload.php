<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use Closure;
use RuntimeException;

/** A folder in `workloads`: a `workload.php` that returns one of these, `page.tpl`, and perhaps `page.twig`. */
final class Workload
{
    private const FOLDER = __DIR__ . '/../workloads';

    public readonly string $name;

    /**
     * @param Closure(int): array<string, mixed> $data The variables, at a multiple of the usual size.
     * @param (Closure(int): array<string, string>)|null $generated Sources by name, where it is they that grow.
     * @param string|null $templatesOf Another workload, whose templates this one uses.
     * @param array<string, Closure> $modifiers
     * @param array<string, Closure> $tags Each gets its attributes.
     * @param array<string, Closure> $blockTags Each gets its content.
     * @param array<string, string> $compilerTags The PHP that each emits, without `<?php` and `?>`.
     */
    public function __construct(
        public readonly Closure $data,
        public readonly ?Closure $generated = null,
        public readonly Task $task = Task::Fetch,
        public readonly bool $scales = true,
        public readonly bool $suitsSmarty2 = true,
        private readonly ?string $templatesOf = null,
        public readonly array $modifiers = [],
        public readonly array $tags = [],
        public readonly array $blockTags = [],
        public readonly array $compilerTags = [],
    ) {
    }

    /** @return list<string> */
    public static function names(): array
    {
        return array_map(basename(...), glob(self::FOLDER . '/*', GLOB_ONLYDIR));
    }

    public static function named(string $name): self
    {
        $workload = require self::FOLDER . "/$name/workload.php";
        $workload->name = $name;
        return $workload;
    }

    public function hasTwigVersion(): bool
    {
        return is_file(self::FOLDER . "/$this->name/page.twig");
    }

    /** Puts the templates in a folder. For Smarty 2, those in `smarty2` take the place of their namesakes. */
    public function writeTemplates(string $folder, int $scale, bool $forSmarty2): void
    {
        $own = self::FOLDER . '/' . ($this->templatesOf ?? $this->name);
        $sources = $this->generated === null ? [] : ($this->generated)($scale);
        $files = glob("$own/*.{tpl,twig,conf}", GLOB_BRACE);
        foreach ([...$files, ...($forSmarty2 ? glob("$own/smarty2/*") : [])] as $file) {
            $sources[basename($file)] = file_get_contents($file);
        }
        foreach ($sources as $name => $source) {
            // Older than anything that is compiled from it, even within the same second.
            if (!file_put_contents("$folder/$name", $source) || !touch("$folder/$name", time() - 3600)) {
                throw new RuntimeException("Cannot write $folder/$name");
            }
        }
    }
}
