<?php

namespace SmartyNative\Common;

/** What `SmartyCompilerException` and `Smarty\CompilerException` have in common. */
trait CompilerExceptionMembers
{
    /** @var string|null The template's line at fault. */
    public $source = null;

    /** @var string|null The fault, without its place. */
    public $desc = null;

    /** @var string|null */
    public $template = null;

    public function __construct(
        string $message = '',
        int $code = 0,
        ?string $filename = null,
        ?int $line = null,
        ?\Throwable $previous = null
    ) {
        parent::__construct($message, $code, $previous);
        $this->file = $filename ?: $this->file;
        $this->line = $line ?: $this->line;
    }

    /** @return string */
    public function __toString()
    {
        return " --> Smarty Compiler: $this->message <-- ";
    }

    /** @param int $line */
    public function setLine($line)
    {
        $this->line = $line;
    }
}
