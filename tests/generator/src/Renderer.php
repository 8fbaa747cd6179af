<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

use ErrorException;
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

    public function version(): string
    {
        return defined("$this->class::SMARTY_VERSION") ? $this->class::SMARTY_VERSION : '2';
    }

    public function isNative(): bool
    {
        return extension_loaded('smarty_native') && smarty_native_status()['dialect'] !== null;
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
            $before = $this->work();
            $outcome = $this->fetch($sample, $folder);
            $since = static fn (int $count, int $earlier) => $count - $earlier;
            return $outcome->withWork(array_combine(array_keys($before), array_map($since, $this->work(), $before)));
        } finally {
            Scratch::remove($folder);
        }
    }

    /** @return array<string, int> */
    private function work(): array
    {
        return $this->isNative() ? smarty_native_status()['work'] : [];
    }

    private function fetch(Sample $sample, string $folder): Outcome
    {
        [$warnings, $application] = [[], null];
        set_error_handler(function (int $level, string $message, string $file) use (&$warnings, &$application): bool {
            if ($level === E_USER_ERROR) {
                // Smarty 2 counts on this to end the request.
                throw new ErrorException($message, severity: $level);
            }
            $isUpstreamsOwn = self::isAboutSmarty2Itself($message, $file)
                || $this->isAboutSmarty3Itself($level, $message);
            if (error_reporting() & $level && !$isUpstreamsOwn) {
                $warnings[] = self::levelName($level) . ": $message";
                $application?->handleWarning();
            }
            return true;
        });
        set_time_limit(self::SECONDS_PER_SAMPLE);
        try {
            $application = new Application($this->class, (int) $this->version(), $sample, $folder);
            $output = $application->run();
            return new Outcome($output, $warnings);
        } catch (Throwable $thrown) {
            return self::failed($thrown, $warnings, $folder);
        } finally {
            restore_error_handler();
            // Smarty 2 lowers this while it renders, and an exception keeps it from putting it back.
            error_reporting(E_ALL);
            while (ob_get_level() > 0) {
                ob_end_clean();
            }
        }
    }

    /** @param list<string> $warnings */
    private static function failed(Throwable $thrown, array $warnings, string $folder): Outcome
    {
        // Smarty 5 replaces an exception inside {capture} with this one. The extension lets the first through.
        while (str_contains($thrown->getMessage(), 'Not matching {capture}') && $thrown->getPrevious() !== null) {
            $thrown = $thrown->getPrevious();
        }
        $line = str_ends_with($thrown::class, 'CompilerException') ? " on line {$thrown->getLine()}" : '';
        if ($thrown instanceof ErrorException && preg_match('/ line \d+(?=]: )/', $thrown->getMessage(), $found)) {
            $line = " on$found[0]";
        }
        // PHP names the place of a call, and Smarty 2 that of its own check.
        $places = ['/,? (called )?in \S+ on line \d+/', '/ \(\w+\.class\.php, line \d+\)/'];
        $message = preg_replace($places, '', str_replace($folder, '', $thrown->getMessage()));
        return new Outcome(null, $warnings, $thrown::class . $line, $message);
    }

    /** Whether PHP complains of Smarty 2's own code, whatever the template does. */
    private static function isAboutSmarty2Itself(string $message, string $file): bool
    {
        $isInCompiler = in_array(basename($file), ['Smarty_Compiler.class.php', 'Config_File.class.php'], true);
        $isReproduced = preg_match('/^(Function strftime|preg_match_all\(\): Passing null)/', $message) === 1;
        return ($isInCompiler && !$isReproduced) || str_starts_with($message, 'Creation of dynamic property Smarty');
    }

    /** Whether it is one of the deprecations that Smarty 3.1 was never mended for, and that the extension spares it. */
    private function isAboutSmarty3Itself(int $level, string $message): bool
    {
        return $level === E_DEPRECATED && $this->version()[0] === '3'
            && preg_match('/dynamic property Smarty|Passing null to|strftime|mb_convert_encoding/', $message) === 1;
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
