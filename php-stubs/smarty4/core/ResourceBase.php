<?php

/** What compiled and cached templates have in common. */
abstract class Smarty_Template_Resource_Base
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
    public $processed = false;

    /** @var bool */
    public $has_nocache_code = false;

    /** @var string|null */
    public $content = null;

    /** @var array */
    public $includes = [];

    /** @var bool */
    public $isCache = false;

    /** @return int|false */
    public function getTimeStamp()
    {
        return $this->exists && !$this->timestamp ? $this->timestamp = filemtime($this->filepath) : $this->timestamp;
    }
}
