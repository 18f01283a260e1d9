/** The lower median of the first `count` values, which it reorders. */
export function lowerMedian(values: Float64Array, count = values.length): number {
  const middle = (count - 1) >> 1;
  let low = 0;
  let high = count - 1;
  while (low < high) {
    const a = values[low];
    const b = values[middle];
    const c = values[high];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
  return values[middle];
}
