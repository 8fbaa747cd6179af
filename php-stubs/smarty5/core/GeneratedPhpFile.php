<?php

namespace Smarty\Template;

/** What compiled and cached templates have in common. */
abstract class GeneratedPhpFile
{
    /** @var string|false|null */
    public $filepath = null;

    /** @var int|false */
    public $timestamp = false;

    /** @var bool */
    public $exists = false;

    /** @var string|null */
    public $compile_id = null;

    /** @var string */
    public $unifunc = '';

    /** @var array */
    public $file_dependency = [];

    /** @var bool */
    protected $processed = false;

    /** @var bool */
    private $has_nocache_code = false;

    /** @return int|false */
    public function getTimeStamp()
    {
        return $this->exists && !$this->timestamp ? $this->timestamp = filemtime($this->filepath) : $this->timestamp;
    }

    public function getNocacheCode(): bool
    {
        return $this->has_nocache_code;
    }

    public function setNocacheCode(bool $has_nocache_code): void
    {
        $this->has_nocache_code = $has_nocache_code;
    }
}
