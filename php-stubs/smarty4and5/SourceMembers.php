<?php

namespace SmartyNative\Common;

/** What `Smarty_Template_Source` and `Smarty\Template\Source` have in common. */
trait SourceMembers
{
    /** @var string|false|null */
    public $uid = null;

    /** @var string|null */
    public $resource = null;

    /** @var string|null */
    public $type = null;

    /** @var string|null */
    public $name = null;

    /** @var int|bool|null */
    public $timestamp = null;

    /** @var bool */
    public $exists = false;

    /** @var string|null */
    public $basename = null;

    /** @var self[]|null The sources that an extends resource joins. */
    public $components = null;

    /** @var object|null */
    public $handler = null;

    /** @var bool */
    public $isConfig = false;

    /** @var string|null */
    public $content = null;

    /** @return int|bool|null */
    public function getTimeStamp()
    {
        return \SmartyNative\source_timestamp($this);
    }

    /** @return string */
    public function getContent()
    {
        return \SmartyNative\source_content($this);
    }
}
