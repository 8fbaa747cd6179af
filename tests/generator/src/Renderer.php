<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

use ReflectionClass;
use Throwable;

/** Renders samples on whichever Smarty is loaded. */
final class Renderer
{
    private const SECONDS_PER_SAMPLE = 2;

    /** @var class-string */
    private string $class;

    public function __construct(private readonly string $folder)
    {
        $this->class = class_exists('Smarty', false) ? 'Smarty' : 'Smarty\Smarty';
    }

    public function majorVersion(): int
    {
        return (int) $this->class::SMARTY_VERSION;
    }

    /** Whether the extension declared the class, in which case no file on disk did. */
    public function isNative(): bool
    {
        return extension_loaded('smarty_native') && !@is_file((new ReflectionClass($this->class))->getFileName());
    }

    public function render(Sample $sample): Outcome
    {
        // A folder for each sample, so that nothing compiled for an earlier one can be taken for it.
        $folder = $this->folder . '/' . uniqid();
        mkdir($folder);
        foreach ($sample->files as $name => $source) {
            file_put_contents("$folder/$name", $source);
        }
        try {
            return $this->fetch($sample, $folder);
        } finally {
            Scratch::remove($folder);
        }
    }

    private function fetch(Sample $sample, string $folder): Outcome
    {
        $warnings = [];
        set_error_handler(static function (int $level, string $message) use (&$warnings): bool {
            if (error_reporting() & $level) {
                $warnings[] = self::levelName($level) . ": $message";
            }
            return true;
        });
        set_time_limit(self::SECONDS_PER_SAMPLE);
        try {
            $output = $this->smarty($sample, $folder)->fetch(Sample::ENTRY);
            return new Outcome($output, $warnings);
        } catch (Throwable $thrown) {
            return self::failed($thrown, $warnings);
        } finally {
            restore_error_handler();
            while (ob_get_level() > 0) {
                ob_end_clean();
            }
        }
    }

    private function smarty(Sample $sample, string $folder): object
    {
        $smarty = new $this->class();
        if (property_exists($smarty, 'global_tpl_vars')) {
            // Smarty 4 keeps these for the whole process.
            $this->class::$global_tpl_vars = [];
        }
        $smarty->setTemplateDir($folder)->setConfigDir($folder)->setCompileDir($folder);
        foreach ($sample->settings as $name => $value) {
            $smarty->$name = $value;
        }
        $smarty->registerPlugin('modifier', 'wrap', static fn (mixed ...$values) => json_encode($values));
        $smarty->registerPlugin('function', 'dump', static fn (array $attributes) => json_encode($attributes));
        $smarty->registerPlugin('block', 'box', static fn (array $_, ?string $content) => "[$content]");
        $smarty->assign($sample->data);
        return $smarty;
    }

    /** @param list<string> $warnings */
    private static function failed(Throwable $thrown, array $warnings): Outcome
    {
        // Smarty 5 replaces an exception inside {capture} with this one. The extension lets the first through.
        while (str_contains($thrown->getMessage(), 'Not matching {capture}') && $thrown->getPrevious() !== null) {
            $thrown = $thrown->getPrevious();
        }
        $line = str_ends_with($thrown::class, 'CompilerException') ? " on line {$thrown->getLine()}" : '';
        return new Outcome(null, $warnings, $thrown::class . $line, $thrown->getMessage());
    }

    private static function levelName(int $level): string
    {
        return match ($level) {
            E_WARNING => 'Warning',
            E_NOTICE => 'Notice',
            E_DEPRECATED => 'Deprecated',
            E_USER_WARNING => 'User warning',
            E_USER_NOTICE => 'User notice',
            E_USER_DEPRECATED => 'User deprecated',
            default => "Level $level",
        };
    }
}
