<?php

/** Smarty 3.1's resource of callbacks: one gives a template's source, and one its time. */
class Smarty_Internal_Resource_Registered extends Smarty_Resource
{
    /** @param list<callable> $callbacks */
    public function __construct(private array $callbacks)
    {
    }

    /** @return void */
    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        $source->filepath = "$source->type:$source->name";
        $source->uid = sha1($source->filepath . $source->smarty->_joined_template_dir);
        $this->populateTimestamp($source);
    }

    /** @return void */
    public function populateTimestamp(Smarty_Template_Source $source)
    {
        $source->timestamp = $this->getTemplateTimestamp($source);
        $source->exists = (bool) $source->timestamp;
    }

    /** @return int|bool */
    public function getTemplateTimestamp(Smarty_Template_Source $source)
    {
        $this->ask(1, $source, $time);
        return is_numeric($time) ? (int) $time : $time ?? false;
    }

    /** @return string|null */
    public function getContent(Smarty_Template_Source $source)
    {
        return $this->ask(0, $source, $content) === false
            ? throw new SmartyException("Unable to read template $source->type '$source->name'")
            : $content;
    }

    /** @return string */
    public function getBasename(Smarty_Template_Source $source)
    {
        return basename($source->name);
    }

    private function ask(int $callback, Smarty_Template_Source $source, mixed &$answer): mixed
    {
        $smarty = $source->smarty;
        return call_user_func_array($this->callbacks[$callback], [$source->name, &$answer, &$smarty]);
    }
}
