--TEST--
An include whose program the store lacks checks its compiled file once, and reads it
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$dialect = each_dialect();

/** Passes on to the files in the scratch folder. The store keeps no program that comes through a stream wrapper. */
class Counted
{
    public static int $checks = 0;
    public $context;
    private $file;

    public function url_stat(string $url): array|false
    {
        self::$checks += (int) str_contains($url, 'part.tpl');
        return @stat(substr($url, strlen('counted://')));
    }

    public function stream_open(string $url, string $mode): bool
    {
        return (bool) $this->file = fopen(substr($url, strlen('counted://')), $mode);
    }

    public function stream_read(int $count): string
    {
        return fread($this->file, $count);
    }

    public function stream_eof(): bool
    {
        return feof($this->file);
    }

    public function stream_stat(): array
    {
        return fstat($this->file);
    }
}
stream_wrapper_register('counted', Counted::class);

echo smarty($dialect, ['page.tpl' => "{include 'part.tpl'}", 'part.tpl' => 'part'])->fetch('page.tpl'), "\n";
// The first object finds the files, and the second knows from it where they are.
foreach (['first', 'second'] as $object) {
    $smarty = smarty($dialect)->setCompileDir('counted://' . scratch('compiled'));
    $dialect === 4 && $smarty->_clearTemplateCache();
    Counted::$checks = 0;
    echo "$object: ", $smarty->fetch('page.tpl'), ', ', Counted::$checks, " check\n";
}
?>
--EXPECT--
part
first: part, 1 check
second: part, 1 check
