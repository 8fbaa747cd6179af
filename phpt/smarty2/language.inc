<?php

require __DIR__ . '/../helpers.inc';

/** An object for templates to read and call. */
function widget(): object
{
    return new class {
        public $name = 'bolt';
        public $sizes = [3, 5];

        public function join(...$parts)
        {
            return json_encode($parts);
        }
    };
}

/**
 * Prints each line of `$sources` beside what it renders as a template, with `¶` for a newline in both. The variables
 * start afresh each time, and a fatal error ends only that line.
 */
function render_each(object $smarty, string $sources): void
{
    $report = set_error_handler(function ($level, $message) use (&$report) {
        if ($level === E_USER_ERROR) {
            throw new Exception(preg_replace('/ \([\w.]+\.php, line \d+\)$/', '', $message));
        }
        $report($level, $message);
    });
    foreach (explode("\n", $sources) as $source) {
        put('templates/' . ($name = 't' . crc32($source) . '.tpl'), strtr($source, ['¶' => "\n"]));
        $copy = clone $smarty;
        $copy->assign(['n' => 7, 's' => 'ab', 'key' => 'x', 'list' => ['a', 'b', 'c'], 'map' => ['x' => 1, 'y' => 2]]);
        $copy->assign(['rows' => [['id' => 4], ['id' => 9]], 'none' => [], 'widget' => widget()]);
        $level = ob_get_level();
        try {
            $result = $copy->fetch($name) . '.';
        } catch (Throwable $error) {
            $result = $error instanceof ParseError ? 'ParseError' : 'Thrown: ' . $error->getMessage();
        }
        while (ob_get_level() > $level) {
            ob_end_clean();
        }
        echo $source, '  =>  ', strtr($result, ["\n" => '¶', "Smarty error: [in $name " => '[']), "\n";
    }
    restore_error_handler();
}
