--TEST--
A stream wrapper serves as a resource
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());

class Wrapper
{
    public $context;
    private string $rest;

    public function stream_open($path)
    {
        $this->rest = "{'$path'|upper}\nsecond line";
        return true;
    }

    public function stream_read($count)
    {
        [$read, $this->rest] = [$this->rest, ''];
        return $read;
    }

    public function stream_eof()
    {
        return $this->rest === '';
    }
}
stream_wrapper_register('own', Wrapper::class);
show(fn () => $smarty->fetch('own:page'));
?>
--EXPECT--
OWN://PAGE
second line
