// @vitest-environment jsdom
import { describe, expect, it, vi } from 'vitest';
import { button, choose, controlOf, field, fireEvent, nextFrame, render, screen, type } from './dom.js';
import { Button, Checkbox, Dropdown, Panels, TextField } from '../../../webview/controls/toolkit-controls.js';

describe("the toolkit's controls", () => {
  it('enable and disable a button without waiting for a frame', () => {
    const onClick = vi.fn();
    const save = (disabled: boolean) => <Button {...{ disabled, onClick }}>Save</Button>;
    const { rerender } = render(save(true));
    fireEvent.click(button('Save'));
    expect([controlOf(button('Save')).disabled, button('Save').hasAttribute('disabled')]).toEqual([true, true]);
    expect(onClick).not.toHaveBeenCalled();
    rerender(save(false));
    expect([controlOf(button('Save')).disabled, button('Save').hasAttribute('disabled')]).toEqual([false, false]);
    controlOf(button('Save')).click();
    expect(onClick).toHaveBeenCalledOnce();
  });

  it("keep a button's appearance from before its first frame", async () => {
    render(<Button onClick={() => {}}>Close</Button>);
    expect(button('Close').getAttribute('appearance')).toBe('secondary');
    await nextFrame();
    expect(button('Close').getAttribute('appearance')).toBe('secondary');
  });

  it("set a field's text and lock without waiting for a frame, and report typing", () => {
    const onInput = vi.fn();
    const width = (value: string, readOnly: boolean) => <TextField {...{ value, readOnly, onInput }}>Width</TextField>;
    const { rerender } = render(width('1', true));
    expect(field('Width')).toMatchObject({ value: '1', readOnly: true });
    rerender(width('2', false));
    expect(field('Width')).toMatchObject({ value: '2', readOnly: false });
    type('Width', '23');
    expect(onInput.mock.calls).toEqual([['23']]);
  });

  it("report only the user's changes of a checkbox", () => {
    const onChange = vi.fn();
    const { rerender } = render(<Checkbox checked={false} onChange={onChange} />);
    rerender(<Checkbox checked onChange={onChange} />);
    fireEvent.click(screen.getByRole('checkbox'));
    expect(onChange.mock.calls).toEqual([[false]]);
  });

  it('show the value of a dropdown, and report a choice', async () => {
    const onChange = vi.fn();
    const options = { m: 'Metres', cm: 'Centimetres', mm: 'Millimetres' };
    const { rerender } = render(<Dropdown label="Unit" value="cm" {...{ options, onChange }} />);
    await nextFrame();
    expect(screen.getByRole('combobox')).toHaveProperty('displayValue', 'Centimetres');
    rerender(<Dropdown label="Unit" value="m" {...{ options, onChange }} />);
    expect(screen.getByRole('combobox')).toHaveProperty('displayValue', 'Metres');
    await choose('Unit', 'Millimetres');
    expect(onChange.mock.calls).toEqual([['mm']]);
  });

  it.each(['the mouse', 'its owner'])("report an arrow key that takes back a dropdown's choice by %s", async (by) => {
    const onChange = vi.fn();
    const unit = (value: string) => (
      <Dropdown label="Unit" options={{ m: 'Metres', cm: 'Centimetres' }} {...{ value, onChange }} />
    );
    const { rerender } = render(unit('m'));
    await choose('Unit', by === 'the mouse' ? 'Centimetres' : 'Metres');
    if (by === 'its owner') rerender(unit('cm'));
    fireEvent.keyDown(screen.getByRole('combobox'), { key: 'ArrowUp' });
    expect(onChange).toHaveBeenLastCalledWith('m');
  });

  it('make the content of a tab when it is first opened, and keep it', async () => {
    const onChange = vi.fn();
    const tabs = ['a', 'b'].map((id) => ({ id, title: id, content: <p>In {id}</p> }));
    const { rerender } = render(<Panels label="Tabs" active="a" {...{ tabs, onChange }} />);
    await nextFrame();
    const first = screen.getByText('In a');
    expect(screen.queryByText('In b')).toBeNull();
    fireEvent.click(screen.getByRole('tab', { name: 'b' }));
    expect(onChange.mock.calls).toEqual([['b']]);
    rerender(<Panels label="Tabs" active="b" {...{ tabs, onChange }} />);
    expect(screen.getByRole('tabpanel').textContent).toBe('In b');
    expect(first.isConnected).toBe(true);
  });
});
